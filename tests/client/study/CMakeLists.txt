fabsched_test(study_test SOURCES statistics_test.cc study_test.cc LIBRARIES fabsched_experiments)
