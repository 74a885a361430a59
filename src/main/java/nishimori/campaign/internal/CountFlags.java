package nishimori.campaign.internal;

import nishimori.input.InputException;

/** The check of a count that was given with a flag. */
public final class CountFlags {
    private CountFlags() {}

    public static void require(String flag, int count, int max) {
        if (count < 1 || count > max) {
            throw new InputException(flag + " " + count + " is out of range. Give a number from 1 to " + max + ".");
        }
    }
}
