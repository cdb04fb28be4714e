fabsched_core_part(fabsched_evolve proof.cc task_board.cc)
