find_package(PkgConfig REQUIRED)
pkg_check_modules(CLP REQUIRED clp)
target_include_directories(fabsched_core SYSTEM PRIVATE ${CLP_INCLUDE_DIRS})
target_link_libraries(fabsched_core PRIVATE Clp CoinUtils)

target_sources(fabsched_core PRIVATE
  batch_counter.cc instant_bound.cc parallel_machines.cc rounding.cc stage_view.cc worn_load.cc
  exact_search.cc sequence_search.cc stage_fitter.cc
  column_generation.cc column_pool.cc dive.cc first_prices.cc gradient_master.cc job_types.cc
  knapsack.cc pricer.cc relaxation.cc simplex_master.cc slots.cc tariff.cc
  prover.cc)
