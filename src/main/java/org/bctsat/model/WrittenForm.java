package org.bctsat.model;

import java.util.BitSet;
import java.util.List;

/**
 * A file's constraints as they are written, for a model that its reader has simplified. Such a model's domains and
 * constraints may each rest on several of the file's, so an explanation has to go back to those.
 */
public interface WrittenForm {
    /** Has a constraint, with its origin, for each of the file's. It is for naming them, and not for solving. */
    Model listing();

    /** A model of only those constraints of the listing, and of further conditions on the variables that were read. */
    Model part(BitSet constraints, List<Expression> conditions);
}
