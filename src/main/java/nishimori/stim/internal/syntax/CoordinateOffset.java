package nishimori.stim.internal.syntax;

import java.util.Arrays;

/** The running offset of detector coordinates. */
public final class CoordinateOffset {
    private double[] offset = {};

    public void shift(double[] by) {
        if (by.length > offset.length) {
            offset = Arrays.copyOf(offset, by.length);
        }
        for (int i = 0; i < by.length; i++) {
            offset[i] += by[i];
        }
    }

    /** The absolute position, with as many coordinates as the relative one. */
    public double[] absolute(double[] relative) {
        double[] position = relative.clone();
        for (int i = 0; i < Math.min(position.length, offset.length); i++) {
            position[i] += offset[i];
        }
        return position;
    }
}
