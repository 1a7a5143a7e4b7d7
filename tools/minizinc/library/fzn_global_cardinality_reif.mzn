% Hides the standard version, so that MiniZinc reifies the call in fzn_global_cardinality.mzn.
