package org.bctsat.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Set;
import org.bctsat.Finding;
import org.bctsat.StrengthReport;
import org.bctsat.Verdict;
import org.bctsat.Witness;
import org.bctsat.cnf.Strength;
import org.jspecify.annotations.Nullable;

/** A strength report for programs. */
final class StrengthJson {
    private StrengthJson() {}

    /** Writes the fields of an object. */
    static void write(StrengthReport report, JsonGenerator json) throws IOException {
        writeLevels(report.levels().keySet(), report, json);
        if (report.size().isPresent()) Json.writeSize(report.size().get(), json);
        Json.writeStrings("notes", report.notes(), json);
        if (report.relations().isEmpty()) return;
        json.writeArrayFieldStart("relations");
        for (StrengthReport relation : report.relations()) {
            json.writeStartObject();
            json.writeStringField("name", relation.constraints().get(0).name());
            json.writeNumberField("uses", relation.constraints().size());
            write(relation, json);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** Without a report, every level is unknown. */
    static void writeLevels(Set<Strength> levels, @Nullable StrengthReport report, JsonGenerator json)
            throws IOException {
        json.writeObjectFieldStart("levels");
        for (Strength level : levels) {
            json.writeObjectFieldStart(level.toString());
            if (report == null) json.writeStringField("verdict", Verdict.UNKNOWN.toString());
            else writeFinding(report.finding(level), json);
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void writeFinding(Finding finding, JsonGenerator json) throws IOException {
        json.writeStringField("verdict", finding.verdict().toString());
        json.writeNumberField("samples", finding.samples());
        json.writeNumberField("refinements", finding.refinements());
        Witness witness = finding.witness().orElse(null);
        if (witness == null) return;
        json.writeObjectFieldStart("witness");
        if (witness.constraint().isPresent())
            json.writeStringField("constraint", witness.constraint().get().name());
        json.writeStringField("text", witness.toString());
        json.writeBooleanField("minimal", witness.isMinimal());
        Json.writeStrings(
                "assume", witness.assumed().stream().map(witness::describe).toList(), json);
        json.writeFieldName("literals");
        json.writeArray(
                witness.assumed().stream().mapToInt(Integer::intValue).toArray(),
                0,
                witness.assumed().size());
        if (witness.unsupported().isPresent()) {
            json.writeStringField(
                    "unsupported", witness.describe(witness.unsupported().getAsInt()));
            json.writeNumberField("unsupportedLiteral", witness.unsupported().getAsInt());
        }
        json.writeEndObject();
    }
}
