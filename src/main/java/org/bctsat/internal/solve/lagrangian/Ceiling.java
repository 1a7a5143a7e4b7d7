package org.bctsat.internal.solve.lagrangian;

/** Where the guard is true, only solutions of at most this cost are wanted. */
public record Ceiling(int guard, long cost) {}
