package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import org.bctsat.error.InputException;
import org.bctsat.internal.format.json.JsonReader;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.runtime.TimeLimit;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** Answers a request in JSON for each line of standard input. */
final class SessionCommand extends SolvingCommand {
    @Mixin
    private ObjectiveFlags objectives = new ObjectiveFlags();

    @Override
    int execute(CommandContext context) {
        if (inputFiles().stream().anyMatch(Console::isStandardStream))
            throw new UsageException("standard input carries the requests, so it cannot carry the model");
        // Bad flags are better reported now than in every answer.
        solvingOptions(context);
        Duration timeout = super.hardTimeout();
        try (Session session = new Session(() -> solvingOptions(context), input.rules(context::warn), timeout)) {
            // Without a file, an objective has no variables to speak of, and is refused.
            if (!inputFiles().isEmpty())
                session.load(TimeLimit.call(timeout, () -> objectives.applyTo(readModel(context), context)));
            else objectives.applyTo(new Model(), context);
            BufferedReader requests =
                    new BufferedReader(new InputStreamReader(context.console().in(), UTF_8));
            for (String line = readLine(requests); line != null; line = readLine(requests)) {
                if (!line.isBlank()) context.console().print(answer(line, session, context) + "\n");
            }
        }
        return ExitCode.ANSWER;
    }

    @Override
    @Nullable
    Duration hardTimeout() {
        return null;
    }

    private static @Nullable String readLine(BufferedReader requests) {
        try {
            return requests.readLine();
        } catch (IOException e) {
            throw new InputException("standard input", "cannot be read: " + IoFailures.reason(e));
        }
    }

    /** Whatever goes wrong is this request's answer. Only a signal ends the session. */
    private static Json answer(String line, Session session, CommandContext context) {
        Json answer = new Json();
        context.progress().accept("answering");
        try {
            JsonValue request = JsonReader.ofLine(line.startsWith("\uFEFF") ? line.substring(1) : line, "the request")
                    .value();
            answer.put("id", request.optional("id").map(id -> id.isNumber() ? id.number() : id.text()));
            return answer.putAll(session.answer(request));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            Interrupts.check();
            Failure failure = Failure.of(e, context.progress().phase());
            return answer.put("error", failure.message()).put("code", failure.exitCode());
        }
    }
}
