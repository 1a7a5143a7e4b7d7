package org.bctsat.cli;

/** What the process returns. */
final class ExitCode {
    static final int ANSWER = 0;
    static final int VIOLATION = 1;
    static final int BAD_INPUT = 2;
    static final int LIMIT = 3;
    static final int FAILURE = 4;
    /** What a shell reports for SIGINT and SIGPIPE. */
    static final int INTERRUPTED = 130;

    static final int READER_GONE = 141;

    private ExitCode() {}
}
