% Hides the standard version, so that MiniZinc reifies the call in fzn_global_cardinality_low_up_closed.mzn.
