package org.bctsat.internal.format.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.function.IOFunction;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.TextDecoder;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.internal.support.runtime.Interrupts;

/** The XML files inside a workbook. Opening it refuses one that unpacks to more than the limits allow. */
final class WorkbookParts implements Closeable {
    /** A reference from one part to another. The kind is the last word of its type, such as {@code styles}. */
    record Link(String id, String kind, String target) {}

    private static final int BUFFER_SIZE = 1 << 16;

    private final ZipFile zip;
    private final String file;
    private final InputLimits limits;
    private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    WorkbookParts(byte[] bytes, String file, InputLimits limits) throws IOException {
        this.file = file;
        this.limits = limits;
        try {
            zip = ZipFile.builder().setByteArray(bytes).get();
        } catch (IOException e) {
            throw new IOException("it is cut off, or is no zip archive", e);
        }
        listEntries();
    }

    static boolean isSet(XmlCursor xml, String attribute) {
        String value = xml.attribute(attribute);
        return "1".equals(value) || "true".equals(value);
    }

    /** The links of a part, or for "" those of the whole archive. Some writers link to parts that they do not write. */
    List<Link> links(String part) throws IOException {
        String folder = FilenameUtils.getPath(part);
        String listing = folder + "_rels/" + FilenameUtils.getName(part) + ".rels";
        List<Link> links = new ArrayList<>();
        if (!entries.containsKey(listing)) return links;
        scan(listing, xml -> {
            if (!xml.name().equals("Relationship")) return;
            String target = xml.requiredAttribute("Target");
            String path = FilenameUtils.normalize(target.startsWith("/") ? target.substring(1) : folder + target, true);
            if (path != null && entries.containsKey(path))
                links.add(new Link(
                        xml.requiredAttribute("Id"), FilenameUtils.getName(xml.requiredAttribute("Type")), path));
        });
        return links;
    }

    List<String> linked(String part, String kind) throws IOException {
        return links(part).stream()
                .filter(link -> link.kind.equals(kind))
                .map(Link::target)
                .toList();
    }

    /** Shows the visitor the start of each element. If it reads one to its end, it is not shown what is inside. */
    void scan(String part, Consumer<XmlCursor> visitor) throws IOException {
        read(part, xml -> {
            while (xml.nextElement()) visitor.accept(xml);
            return xml;
        });
    }

    <T> T read(String part, IOFunction<XmlCursor, T> parser) throws IOException {
        String name = file + "/" + part;
        try (InputStream in = zip.getInputStream(entries.get(part))) {
            return parser.apply(new XmlCursor(name, TextDecoder.open(in, name, null), limits));
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** The sizes in the archive's directory may be false, so the bytes are counted. */
    private void listEntries() throws IOException {
        byte[] buffer = new byte[BUFFER_SIZE];
        long bytes = 0;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (entries.put(entry.getName(), entry) != null) throw new IOException(entry + " is in it twice");
            try (InputStream in = zip.getInputStream(entry)) {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    Interrupts.check();
                    bytes += count;
                    limits.checkBytes(bytes, () -> file + ": its content runs");
                }
            }
        }
    }
}
