"""A whole fab, simulated from files in the format of the SMT2020 testbed."""
