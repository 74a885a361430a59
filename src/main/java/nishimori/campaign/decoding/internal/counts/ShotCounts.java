package nishimori.campaign.decoding.internal.counts;

/**
 * What one decoder did at one point.
 *
 * @param kept the shots that post-selection left, among which the errors lie
 * @param seconds the time of all shots together; NaN if unknown
 */
public record ShotCounts(long kept, long errors, long discards, double seconds) {
    /** All shots, which is what sinter's column of that name holds. */
    public long drawn() {
        return kept + discards;
    }

    ShotCounts plus(ShotCounts more) {
        return new ShotCounts(kept + more.kept, errors + more.errors, discards + more.discards, seconds + more.seconds);
    }
}
