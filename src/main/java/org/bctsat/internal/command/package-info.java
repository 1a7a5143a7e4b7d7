/** What the commands do beyond a call of the API: the models and clauses that a session is asked about, and the search for MiniZinc. */
package org.bctsat.internal.command;
