package org.undercroft.fw.file;

import java.util.List;
import org.undercroft.api.forward.EndpointKind;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Source;
import org.undercroft.api.forward.Target;
import org.undercroft.api.forward.Words;

/** The kind {@code file}: one file to read, and one to write. */
public final class FileKind implements EndpointKind {
    private final InheritedDescriptors inherited;

    public FileKind(InheritedDescriptors inherited) {
        this.inherited = inherited;
    }

    @Override
    public String syntax() {
        return """
                ["."] spec ["," spec]
                spec = [[":"] "fd" [":"]] (NUMBER | "stdin" | "stdout")
                     | [[":"] "name" [":"]] FILE
                     | [":"] "null" [":"]""";
    }

    @Override
    public List<Setting<?>> sourceSettings() {
        return OutputFile.SETTINGS;
    }

    @Override
    public List<Setting<?>> targetSettings() {
        return OutputFile.SETTINGS;
    }

    @Override
    public Draft<Source> readSource(Words in) {
        return read(in)::complete;
    }

    @Override
    public Draft<Target> readTarget(Words in) {
        return read(in)::complete;
    }

    private Draft<FilePair> read(Words in) {
        skipDot(in);
        FileSpec input = FileSpec.read(in);
        FileSpec usualOutput = input.equals(new FileSpec.Inherited(0)) ? new FileSpec.Inherited(1) : input;
        FileSpec output = in.skip(',') ? FileSpec.read(in) : usualOutput;
        return (settings, surroundings) ->
                new FilePair(input, output, OutputFile.of(settings), surroundings, inherited);
    }

    /** The dot that may follow the keyword touches it or stands alone. That of {@code ./name} does neither. */
    private static void skipDot(Words in) {
        int start = in.position();
        boolean touchesKeyword = in.attached();
        if (in.skip('.') && !touchesKeyword && in.attached()) {
            in.rewind(start);
        }
    }
}
