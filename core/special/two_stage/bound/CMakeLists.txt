find_package(PkgConfig REQUIRED)
pkg_check_modules(CLP REQUIRED clp)
target_link_libraries(fabsched_core PRIVATE Clp CoinUtils)

fabsched_core_part(fabsched_makespan_bound
  batch_counter.cc makespan_prover.cc rounding.cc
  instant/isolated_stage.cc instant/makespan_bound.cc instant/parallel_machines.cc
  instant/worn_load.cc
  columns/column_generation.cc columns/column_pool.cc columns/dive.cc columns/gradient_master.cc
  columns/job_types.cc columns/knapsack.cc columns/neighbour_search.cc columns/pricer.cc
  columns/relaxation.cc columns/simplex_master.cc
  pooled/first_prices.cc pooled/pooled_relaxation.cc pooled/slot_costs.cc pooled/slots.cc
  timed/refinement.cc timed/start_costs.cc timed/time_indexed_relaxation.cc
  exact/exact_search.cc exact/sequence_search.cc exact/stage_fitter.cc)
target_include_directories(fabsched_makespan_bound SYSTEM PRIVATE ${CLP_INCLUDE_DIRS})
