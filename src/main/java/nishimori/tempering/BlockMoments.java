package nishimori.tempering;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import nishimori.tempering.internal.ArrayIo;

/** What a finished {@link Block} leaves. */
public final class BlockMoments {
    private final Ladder ladder;
    private final int starts;
    private final List<SectorMoments> sectors;
    private final double[] drawnEnergies;
    private final double[] swapRates;
    private final double roundTrips;

    BlockMoments(
            Ladder ladder, int starts, int sectors, double roundTrips, double[] drawnEnergies, double[] swapRates) {
        this.ladder = ladder;
        this.starts = starts;
        this.sectors = Stream.generate(() -> new SectorMoments(ladder.size(), starts, drawnEnergies))
                .limit(sectors)
                .toList();
        this.roundTrips = roundTrips;
        this.drawnEnergies = drawnEnergies;
        this.swapRates = swapRates;
    }

    public Ladder ladder() {
        return ladder;
    }

    /** The X sector, then the Z sector where the model has both. */
    public List<SectorMoments> sectors() {
        return sectors;
    }

    /** The energy per site of the error that a sample drew. */
    public double drawnEnergy(int sample) {
        return drawnEnergies[sample];
    }

    /** The share of accepted swaps between a rung and the next. */
    public double swapRate(int rung) {
        return swapRates[rung];
    }

    /** The mean number of trips that a configuration made from the coldest rung to the hottest and back. */
    public double roundTrips() {
        return roundTrips;
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(ladder.size());
        for (double temperature : ladder.temperatures()) {
            out.writeDouble(temperature);
        }
        out.writeInt(starts);
        out.writeInt(sectors.size());
        out.writeDouble(roundTrips);
        for (double[] values : arrays()) {
            ArrayIo.write(out, values);
        }
    }

    public static BlockMoments read(DataInput in) throws IOException {
        double[] temperatures = new double[in.readInt()];
        ArrayIo.read(in, temperatures);
        Ladder ladder = new Ladder(Arrays.stream(temperatures).boxed().toList());
        int starts = in.readInt();
        int sectors = in.readInt();
        BlockMoments result = new BlockMoments(
                ladder, starts, sectors, in.readDouble(), new double[Block.SAMPLES], new double[ladder.size() - 1]);
        for (double[] values : result.arrays()) {
            ArrayIo.read(in, values);
        }
        return result;
    }

    private List<double[]> arrays() {
        List<double[]> arrays = new ArrayList<>(List.of(drawnEnergies, swapRates));
        sectors.forEach(sector -> arrays.addAll(sector.arrays()));
        return arrays;
    }
}
