package org.bctsat.internal.solve.ipasir;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Base64;
import java.util.BitSet;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * The program that holds a library. Its input is ints: a request, the number of its literals, and the literals.
 * Each reply is a line of output with a tag, which sets it apart from whatever the library prints.
 */
final class IpasirHost {
    static final int ADD = 1;
    static final int SOLVE = 2;
    static final int STOP = 3;

    static final String TAG = "bctsat-reply ";
    static final String READY = "ready";
    static final int SATISFIABLE = 10;
    static final int UNSATISFIABLE = 20;

    /** CaDiCaL takes the seeds below this. */
    private static final int SEEDS = 2_000_000_000;

    /** Solvers recurse, and expect the stack of a C program's main thread. */
    private static final long STACK_BYTES = 64L << 20;

    /** What the solver asks now and then. It stops unless the answer is 0. */
    interface Terminator extends Callback {
        int invoke(Pointer data);
    }

    private final PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    /** Some solvers crash if they are asked for the value of a variable that they have never seen. */
    private final BitSet mentioned = new BitSet();

    private volatile boolean stopped;
    /** A field, because JNA frees a callback that is no longer referred to. */
    private final Terminator terminator = data -> stopped ? 1 : 0;

    private IpasirHost() {}

    /** Takes the library's file, and perhaps a seed. */
    public static void main(String[] arguments) {
        try {
            new IpasirHost().run(arguments);
        } catch (IOException parentIsGone) {
            // The solver may still be running, and must not outlive the parent.
            Runtime.getRuntime().halt(0);
        }
    }

    private void run(String[] arguments) throws IOException {
        NativeLibrary library;
        String fault = "cannot be loaded: ";
        try {
            library = NativeLibrary.getInstance(arguments[0]);
            fault = "does not have the IPASIR interface: ";
            Native.register(IpasirHost.class, library);
        } catch (UnsatisfiedLinkError e) {
            // JNA lists all that it has tried below a heading, with the system's own words first.
            reply(fault
                    + String.valueOf(e.getMessage())
                            .lines()
                            .filter(text -> !text.endsWith(":"))
                            .findFirst()
                            .orElse(""));
            return;
        }
        Pointer solver = ipasir_init();
        ipasir_set_terminate(solver, solver, CallbackReference.getFunctionPointer(terminator));
        if (arguments.length > 1) seed(library, solver, Long.parseLong(arguments[1]));
        reply(READY);
        serve(solver);
    }

    /** IPASIR has no options, so only CaDiCaL, which has a function for them, gets the seed. */
    private static void seed(NativeLibrary library, Pointer solver, long seed) {
        try {
            library.getFunction("ccadical_set_option")
                    .invokeVoid(new Object[] {solver, "seed", Math.floorMod(seed, SEEDS)});
        } catch (UnsatisfiedLinkError anotherSolver) {
            // It runs with its own seed.
        }
    }

    /** While the solver runs, the parent sends nothing but {@link #STOP}. */
    private void serve(Pointer solver) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
        Executor solving = Executors.newSingleThreadExecutor(task -> new Thread(null, task, "solving", STACK_BYTES));
        while (true) {
            int request = in.readInt();
            stopped = request == STOP;
            int[] literals = new int[in.readInt()];
            for (int i = 0; i < literals.length; i++) {
                literals[i] = in.readInt();
                mentioned.set(Math.abs(literals[i]));
            }
            if (request == SOLVE) {
                solving.execute(() -> solve(solver, literals));
            } else if (request == ADD) {
                for (int literal : literals) ipasir_add(solver, literal);
                ipasir_add(solver, 0);
            }
        }
    }

    /** Replies with the answer and a set: the true variables, or the places of the assumptions that failed. */
    private void solve(Pointer solver, int[] assumptions) {
        for (int literal : assumptions) ipasir_assume(solver, literal);
        int answer = ipasir_solve(solver);
        BitSet set = new BitSet();
        if (answer == SATISFIABLE)
            mentioned.stream()
                    .filter(variable -> ipasir_val(solver, variable) > 0)
                    .forEach(set::set);
        for (int i = 0; answer == UNSATISFIABLE && i < assumptions.length; i++)
            set.set(i, ipasir_failed(solver, assumptions[i]) != 0);
        reply(answer + " " + Base64.getEncoder().encodeToString(set.toByteArray()));
    }

    /** The library may have left a line unfinished. */
    private void reply(String text) {
        out.print("\n" + TAG + text + "\n");
    }

    private static native Pointer ipasir_init();

    private static native void ipasir_add(Pointer solver, int literal);

    private static native void ipasir_assume(Pointer solver, int literal);

    private static native int ipasir_solve(Pointer solver);

    private static native int ipasir_val(Pointer solver, int literal);

    private static native int ipasir_failed(Pointer solver, int literal);

    private static native void ipasir_set_terminate(Pointer solver, Pointer data, Pointer callback);
}
