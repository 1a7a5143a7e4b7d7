package org.bctsat.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bctsat.SideStatistics;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;

/** The side constraints of a compiled model. Those of one kind, encoding and strength share a row. */
final class SideReport {
    private record Row(String kind, String encoding, Set<Strength> strength) {}

    private final Map<Row, List<SideStatistics>> rows = new LinkedHashMap<>();

    SideReport(List<SideStatistics> constraints) {
        for (SideStatistics side : constraints) {
            Row row = new Row(side.constraint().relation().kind(), side.encoding(), side.strength());
            rows.computeIfAbsent(row, unseen -> new ArrayList<>()).add(side);
        }
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    CnfSize size() {
        return rows.values().stream().map(SideReport::size).reduce(CnfSize.ZERO, CnfSize::plus);
    }

    String table() {
        if (rows.isEmpty()) return "";
        TextTable table = new TextTable();
        table.text("side constraint")
                .number("like it")
                .number("literals")
                .text("promised")
                .text("made of")
                .endRow();
        rows.forEach((row, members) -> table.text(members.get(0).constraint().name())
                .number(members.size() - 1)
                .number(size(members).literals())
                .text(row.strength.stream()
                        .max(Comparator.naturalOrder())
                        .map(Strength::toString)
                        .orElse("nothing"))
                .text(row.encoding)
                .endRow());
        return "\n" + table;
    }

    void write(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("sideConstraints");
        for (Map.Entry<Row, List<SideStatistics>> row : rows.entrySet()) {
            json.writeStartObject();
            json.writeStringField("name", row.getValue().get(0).constraint().name());
            json.writeStringField("kind", row.getKey().kind);
            json.writeNumberField("uses", row.getValue().size());
            Json.writeSize(size(row.getValue()), json);
            json.writeStringField("encoding", row.getKey().encoding);
            Json.writeStrings("strength", row.getKey().strength, json);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static CnfSize size(List<SideStatistics> members) {
        return members.stream().map(SideStatistics::cnf).reduce(CnfSize.ZERO, CnfSize::plus);
    }
}
