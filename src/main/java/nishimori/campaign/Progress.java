package nishimori.campaign;

import nishimori.campaign.internal.HumanUnits;

/**
 * How far a run has come.
 *
 * @param done finished tasks, those of earlier runs included
 * @param total all the tasks known so far, without those that early stopping has made needless
 * @param fraction the finished share of the work
 * @param secondsLeft the likely time to the end
 */
public record Progress(int done, int total, double fraction, double secondsLeft) {
    /** For instance "42%, 21 of 50 tasks, about 3.5 min left". */
    @Override
    public String toString() {
        String counts = (int) (100 * fraction) + "%, " + done + " of " + HumanUnits.count(total, "task");
        return done < total ? counts + ", about " + HumanUnits.time(Math.ceil(secondsLeft)) + " left" : counts;
    }
}
