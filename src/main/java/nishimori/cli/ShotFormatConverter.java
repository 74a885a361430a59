package nishimori.cli;

import nishimori.input.InputException;
import nishimori.stim.ShotFormat;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the value of a flag such as {@code --out_format}. */
final class ShotFormatConverter implements ITypeConverter<ShotFormat> {
    /** The end of such a flag's description. */
    static final String CHOICES = "01 (the default), b8, dets, hits, r8 or ptb64.";

    @Override
    public ShotFormat convert(String name) {
        try {
            return ShotFormat.named(name);
        } catch (InputException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
