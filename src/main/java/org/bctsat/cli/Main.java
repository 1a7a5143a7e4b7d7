package org.bctsat.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code bctsat} command. The text of its help is in {@code help.properties}. */
@Command(
        name = "bctsat",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // No flag has these types, and picocli would load all their classes.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        Console console = new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Console.errorsGoToTerminal());
        System.exit(run(args, console));
    }

    /** Has the subcommand that the arguments name, or else all of them. */
    static CommandLine commandLine(String... args) {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("solve", SolveCommand::new);
        commands.put("count", CountCommand::new);
        commands.put("encode", EncodeCommand::new);
        commands.put("decode", DecodeCommand::new);
        commands.put("verify", VerifyCommand::new);
        commands.put("stats", StatsCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("propagate", PropagateCommand::new);
        commands.put("session", SessionCommand::new);
        commands.put("draw", DrawCommand::new);
        commands.put("flatzinc", FlatZincCommand::new);
        commands.put("bench", BenchCommand::new);
        // Inspecting a command's annotations is a large part of start-up, so only the one asked for is added.
        if (args.length > 0 && commands.containsKey(args[0])) commands.keySet().retainAll(List.of(args[0]));

        CommandLine line = new CommandLine(new Main());
        commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
        return Converters.registerWith(line);
    }

    static int run(String[] args, Console console) {
        StringWriter help = new StringWriter();
        CommandLine line = commandLine(args);
        line.setOut(new PrintWriter(help))
                .setParameterExceptionHandler((failure, arguments) -> reportBadUsage(failure, console))
                .setExecutionStrategy(parsed -> {
                    ParseResult command = parsed.subcommand();
                    if (command != null
                            && !command.isUsageHelpRequested()
                            && parsed.matchedOptions().isEmpty())
                        return ((Subcommand) command.commandSpec().userObject()).run(console);
                    line.setResourceBundle(ResourceBundle.getBundle("org.bctsat.cli.help"));
                    if (CommandLine.printHelpIfRequested(parsed)) return print(help.toString(), console);
                    console.printError(line.getUsageMessage());
                    return ExitCode.BAD_INPUT;
                });
        return line.execute(args);
    }

    /** A PrintWriter would hide a failure to write. */
    private static int print(String text, Console console) {
        try {
            console.print(text);
            return ExitCode.ANSWER;
        } catch (UncheckedIOException e) {
            Failure failure = Failure.of(e, "printing");
            if (!failure.message().isEmpty()) console.message(failure.message());
            return failure.exitCode();
        }
    }

    private static int reportBadUsage(ParameterException failure, Console console) {
        String message = String.valueOf(failure.getMessage());
        String command = failure.getCommandLine().getCommandSpec().qualifiedName();
        if (failure instanceof UnmatchedArgumentException unmatched) {
            if (!unmatched.isUnknownOption() && failure.getCommandLine().getParent() == null) {
                message = "Unknown command: '" + unmatched.getUnmatched().get(0) + "'";
            }
            List<String> suggestions = unmatched.getSuggestions();
            if (!suggestions.isEmpty()) message += "; did you mean " + String.join(" or ", suggestions) + "?";
        }
        console.message(message + " (see '" + command + " --help')");
        return ExitCode.BAD_INPUT;
    }

    /** The build writes the version into a resource. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "bctsat " + ResourceBundle.getBundle("org.bctsat.cli.version").getString("version")
            };
        }
    }
}
