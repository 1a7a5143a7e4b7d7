package org.bctsat.cli;

/** A result, for people and for programs. */
interface Report {
    /** Whole lines. */
    String text();

    Json json();
}
