package nishimori.decode.internal.heralds;

import java.util.Arrays;
import nishimori.decode.internal.heralds.HeraldedModel.PlacedGroup;
import nishimori.decode.internal.primitives.IntList;
import nishimori.fault.Syndrome;

/** Keeps the probabilities of a {@link HeraldedModel} in step with the heralds of each shot. Serves one thread. */
public final class HeraldReader {
    private final HeraldedModel model;
    private final double[] probabilities;

    /** The groups whose usual pattern is not silence, which depart from it with no event. */
    private final IntList usuallyRaised = new IntList();

    /** The groups that may have departed from the usual in the latest shot, and the pattern of each group in it. */
    private final IntList departed = new IntList();

    private final int[] patterns;
    private final IntList changedFaults = new IntList();
    private boolean hadOwnProbabilities;

    public HeraldReader(HeraldedModel model) {
        this.model = model;
        probabilities = model.usualProbabilities().clone();
        patterns = new int[model.groups().size()];
        for (int group = 0; group < patterns.length; group++) {
            if (model.groups().get(group).usualPattern() != 0) {
                usuallyRaised.add(group);
            }
        }
    }

    /** The probability of each fault in the latest shot. Do not change the array. */
    public double[] probabilities() {
        return probabilities;
    }

    /** Takes up a shot, and returns the faults whose probability may differ from that in the shot before. */
    public IntList read(Syndrome syndrome) {
        changedFaults.clear();
        forgetShot();
        readPatterns(syndrome);
        double[] own = syndrome.probabilities();
        hadOwnProbabilities = own != null;
        if (own != null) {
            conditionOwn(own);
            return changedFaults;
        }
        for (int i = 0; i < departed.size(); i++) {
            PlacedGroup placed = model.groups().get(departed.get(i));
            placed.group()
                    .condition(patterns[departed.get(i)], placed.distribution(), probabilities, placed.firstFault());
            noteChanged(placed.firstFault(), placed.group().faults());
        }
        return changedFaults;
    }

    private void forgetShot() {
        if (hadOwnProbabilities) {
            restore(0, probabilities.length);
        }
        while (!departed.isEmpty()) {
            int group = departed.pop();
            patterns[group] = 0;
            PlacedGroup placed = model.groups().get(group);
            restore(placed.firstFault(), placed.group().faults());
        }
    }

    private void readPatterns(Syndrome syndrome) {
        departed.addAll(usuallyRaised);
        for (int i = 0; i < syndrome.count(); i++) {
            int group = model.groupOf(syndrome.event(i));
            if (group >= 0) {
                patterns[group] |= 1
                        << Arrays.binarySearch(model.groups().get(group).group().heralds(), syndrome.event(i));
                departed.add(group);
            }
        }
    }

    /** A shot's own probabilities, which are by the faults of the original model, take the place of the model's. */
    private void conditionOwn(double[] own) {
        for (int fault = 0; fault < model.plainFaults().size(); fault++) {
            probabilities[fault] = own[model.plainFaults().get(fault)];
        }
        for (int group = 0; group < patterns.length; group++) {
            PlacedGroup placed = model.groups().get(group);
            placed.group()
                    .condition(patterns[group], placed.group().distribution(own), probabilities, placed.firstFault());
        }
        noteChanged(0, probabilities.length);
    }

    private void restore(int first, int count) {
        System.arraycopy(model.usualProbabilities(), first, probabilities, first, count);
        noteChanged(first, count);
    }

    private void noteChanged(int first, int count) {
        for (int fault = first; fault < first + count; fault++) {
            changedFaults.add(fault);
        }
    }
}
