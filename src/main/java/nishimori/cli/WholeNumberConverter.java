package nishimori.cli;

import java.math.BigDecimal;
import java.math.BigInteger;
import nishimori.input.InputException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a whole number of up to 64 bits, signed or not, which may be written as {@code 1e6} or {@code 1_000_000}. */
final class WholeNumberConverter implements ITypeConverter<BigInteger> {
    @Override
    public BigInteger convert(String text) {
        String plain = text.replace("_", "");
        if (plain.matches("-?\\d{1,20}(\\.\\d{1,20}(?=[eE]))?([eE]\\+?\\d{1,2})?")) {
            BigDecimal value = new BigDecimal(plain).stripTrailingZeros();
            if (value.scale() <= 0 && value.toBigInteger().bitLength() <= Long.SIZE) {
                return value.toBigInteger();
            }
        }
        throw new TypeConversionException(
                "\"" + text + "\" is not a whole number of up to 64 bits. Write it like 20000 or 1e6.");
    }

    /** A flag's value, which must lie from {@code least} to {@code most}. */
    static long within(String flag, BigInteger value, long least, long most) {
        if (value.bitLength() >= Long.SIZE || value.longValue() < least || value.longValue() > most) {
            throw InputException.at(flag, value + " is out of range. Give " + least + " to " + most + ".");
        }
        return value.longValue();
    }
}
