package nishimori.campaign.decoding;

import java.util.function.Supplier;
import nishimori.campaign.Context;
import nishimori.campaign.Results;
import nishimori.campaign.Task;

/**
 * Decodes one chunk of a series.
 *
 * @param group the tasks whose counts decide whether this one is needed
 */
record ChunkTask(ShotSeries series, ShotSeries.Chunk chunk, String group, Bench.Cache benches) implements Task {
    private static final double SECONDS_BETWEEN_REPORTS = 0.002;

    @Override
    public String id() {
        return series.id(chunk);
    }

    @Override
    public double cost() {
        return shots() * series.contestant().secondsPerShot(series.site());
    }

    /** The fault model, and as much again for the decoders. */
    @Override
    public long memory() {
        return 2 * series.site().bytes();
    }

    @Override
    public long disk() {
        return 200L + shots() / 12;
    }

    @Override
    public String kind() {
        Site site = series.site();
        return site.model().name() + " L=" + site.point().size() + " "
                + series.contestant().label();
    }

    @Override
    public boolean needed(Results done) {
        return series.needs(chunk, done);
    }

    @Override
    public byte[] run(Context context) {
        Tally tally = context.checkpoint().map(Tally::unpack).orElseGet(() -> new Tally(shots()));
        int stride = (int) Math.ceil(SECONDS_BETWEEN_REPORTS * shots() / cost());
        Supplier<byte[]> state = tally::pack;
        benches.at(series.site())
                .play(
                        series.contestant(),
                        chunk.from(),
                        chunk.to(),
                        tally,
                        stride,
                        () -> context.progress((double) tally.shots() / shots(), state));
        return tally.pack();
    }

    private int shots() {
        return (int) (chunk.to() - chunk.from());
    }
}
