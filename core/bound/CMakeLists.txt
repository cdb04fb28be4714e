find_package(PkgConfig REQUIRED)
pkg_check_modules(CLP REQUIRED clp)
target_link_libraries(fabsched_core PRIVATE Clp CoinUtils)

fabsched_core_part(fabsched_bound
  batch_counter.cc column_generation.cc column_pool.cc dive.cc exact_search.cc first_prices.cc
  gradient_master.cc instant_bound.cc isolated_stage.cc job_types.cc knapsack.cc
  parallel_machines.cc pricer.cc prover.cc relaxation.cc rounding.cc sequence_search.cc
  simplex_master.cc slots.cc stage_fitter.cc tariff.cc worn_load.cc)
target_include_directories(fabsched_bound SYSTEM PRIVATE ${CLP_INCLUDE_DIRS})
