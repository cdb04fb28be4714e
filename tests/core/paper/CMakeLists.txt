fabsched_test(paper_test
  SOURCES decoder_test.cc equations_test.cc heuristic1_test.cc lemmas_test.cc paper_search_test.cc
          plain_paper.cc
  LIBRARIES fabsched_test_support)
