package nishimori.campaign.decoding.internal.shots;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import nishimori.analysis.decoding.Outcomes;
import nishimori.campaign.Results;

/** Lines up the stored failures of several decoders at one source, shot by shot, with one chunk of each in memory. */
public final class ShotPairing {
    private final Results done;
    private final List<String> decoders = new ArrayList<>();
    private final List<Cursor> cursors = new ArrayList<>();

    /** A decoder's present chunk. */
    private final class Cursor {
        private final long bit = 1L << decoders.size();
        private final ShotSeries series;
        private final Iterator<ShotSeries.Chunk> chunks;
        private ChunkResult result = new ChunkResult(0);
        private long from;

        Cursor(ShotSeries series, List<ShotSeries.Chunk> chunks) {
            this.series = series;
            this.chunks = chunks.iterator();
        }

        /** Moves on to the chunk that holds a kept shot; false if the series ends before it. */
        boolean reaches(long shot) {
            while (shot == from + result.shots() && chunks.hasNext()) {
                from = shot;
                result = ChunkResult.unpack(done.find(series.id(chunks.next())).orElseThrow());
            }
            return shot < from + result.shots();
        }

        /** The next shot that must be looked at by itself, or the end of the chunk. */
        long nextEvent(long shot) {
            return result.hasRisks() ? shot : from + result.nextFailure((int) (shot - from));
        }
    }

    public ShotPairing(Results done) {
        this.done = done;
    }

    public void add(ShotSeries series, List<ShotSeries.Chunk> chunks) {
        cursors.add(new Cursor(series, chunks));
        decoders.add(series.decoder().label());
    }

    public Outcomes outcomes() {
        Outcomes outcomes = new Outcomes(decoders);
        long shot = 0;
        while (true) {
            long start = shot;
            List<Cursor> active =
                    cursors.stream().filter(cursor -> cursor.reaches(start)).toList();
            if (active.isEmpty()) {
                return outcomes;
            }
            shot = active.stream()
                    .mapToLong(c -> c.from + c.result.shots())
                    .min()
                    .orElseThrow();
            count(active, start, shot, outcomes);
        }
    }

    private static void count(List<Cursor> active, long from, long to, Outcomes outcomes) {
        long decoded = active.stream().mapToLong(cursor -> cursor.bit).sum();
        long[] events =
                active.stream().mapToLong(cursor -> cursor.nextEvent(from)).toArray();
        long quiet = to - from;
        for (long shot = earliest(events); shot < to; shot = earliest(events)) {
            long failed = 0;
            double risk = Double.NaN;
            for (int i = 0; i < events.length; i++) {
                Cursor cursor = active.get(i);
                if (events[i] == shot) {
                    int index = (int) (shot - cursor.from);
                    failed |= cursor.result.failed(index) ? cursor.bit : 0;
                    risk = cursor.result.hasRisks() ? cursor.result.risk(index) : risk;
                    events[i] = cursor.nextEvent(shot + 1);
                }
            }
            if (Double.isNaN(risk)) {
                outcomes.add(decoded, failed, 1);
            } else {
                outcomes.addWithRisk(decoded, failed, risk);
            }
            quiet--;
        }
        outcomes.add(decoded, 0, quiet);
    }

    private static long earliest(long[] shots) {
        long earliest = Long.MAX_VALUE;
        for (long shot : shots) {
            earliest = Math.min(earliest, shot);
        }
        return earliest;
    }
}
