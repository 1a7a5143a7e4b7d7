package org.bctsat.model;

/** What makes one solution better than another. Only assignments under which it has a value are solutions. */
public record Objective(Expression expression, boolean maximises) {}
