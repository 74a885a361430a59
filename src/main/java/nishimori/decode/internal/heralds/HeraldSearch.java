package nishimori.decode.internal.heralds;

import java.util.Arrays;
import java.util.stream.IntStream;
import nishimori.decode.internal.mechanisms.DetectorNumbering;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import org.jspecify.annotations.Nullable;

/**
 * Finds a model's heralds. No file marks them, so they are known by the shape of their faults, in one of two ways.
 *
 * <ul>
 *   <li>As an error model lists them. The detector has one edge, which touches no other edge and flips no observable,
 *       and some faults flip more than that edge, as in {@code D7 ^ D0 D1}. These are at most three, as the Paulis of one
 *       qubit are, or else equally likely, as those of an erasure are. That tells a herald from a lone check of a tiny code.
 *   <li>As a circuit's channel makes them. Several exclusive faults of one site flip the detector. Either each site that
 *       flips it can also flip it alone, or no other site flips it but for false alarms.
 * </ul>
 *
 * <p>A detector taken for a herald by chance does no harm, since all that is drawn from it is true of any detector.
 */
final class HeraldSearch {
    private static final int PAULIS_OF_A_QUBIT = 3;

    /** Error models are often printed with six digits. */
    private static final double ROUNDING = 1e-4;

    /** What the model's faults show of one detector. */
    private static final class Evidence {
        @Nullable
        Symptom edge;

        boolean hasOtherEdges;

        // The faults that flip it and are more than one edge.
        int compositeFaults;
        double leastChance = 1;
        double greatestChance;

        // The sites that flip it, false alarms aside.
        int sites;
        int sitesThatFlipItAlone;
        int latestSite = -1;
        int latestSiteAlone = -1;
        boolean hasExclusiveFaults;
    }

    private final FaultModel model;
    private final DetectorNumbering numbering;
    private final Evidence[] evidence;

    private HeraldSearch(FaultModel model) {
        this.model = model;
        numbering = new DetectorNumbering(model);
        evidence = new Evidence[numbering.nodes()];
        Arrays.setAll(evidence, node -> new Evidence());
        for (int site = 0; site < model.sites(); site++) {
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                read(fault, site);
            }
        }
    }

    /** The heralds, in ascending order. */
    static int[] heraldsOf(FaultModel model) {
        HeraldSearch search = new HeraldSearch(model);
        return IntStream.range(0, search.evidence.length)
                .filter(node -> search.isListed(search.evidence[node]) || isOfChannel(search.evidence[node]))
                .map(search.numbering::detectorOf)
                .toArray();
    }

    private boolean isListed(Evidence of) {
        Symptom edge = of.edge;
        if (edge == null || edge.observableCount() > 0 || of.compositeFaults == 0) {
            return false;
        }
        return Arrays.stream(numbering.nodesOf(edge)).noneMatch(end -> evidence[end].hasOtherEdges)
                && (of.compositeFaults <= PAULIS_OF_A_QUBIT || of.greatestChance <= of.leastChance * (1 + ROUNDING));
    }

    private static boolean isOfChannel(Evidence of) {
        return of.hasExclusiveFaults && (of.sites == 1 || of.sites == of.sitesThatFlipItAlone);
    }

    private void read(int fault, int site) {
        boolean exclusive = model.firstFault(site + 1) - model.firstFault(site) > 1;
        for (int i = 0; i < model.partCount(fault); i++) {
            Symptom part = model.part(fault, i);
            boolean alone = model.partCount(fault) == 1 && part.detectorCount() == 1 && part.observableCount() == 0;
            for (int j = 0; j < part.detectorCount(); j++) {
                Evidence of = evidence[numbering.nodeOf(part.detector(j))];
                notePart(of, part, fault);
                if (exclusive || !alone) {
                    noteSite(of, site, exclusive, alone);
                }
            }
        }
    }

    private void notePart(Evidence of, Symptom part, int fault) {
        boolean isEdge = part.detectorCount() <= 2;
        if (isEdge) {
            of.hasOtherEdges = of.hasOtherEdges || (of.edge != null && !of.edge.equals(part));
            of.edge = part;
        }
        if (!isEdge || model.partCount(fault) > 1) {
            double chance = Math.min(model.probability(fault), 1 - model.probability(fault));
            of.compositeFaults++;
            of.leastChance = Math.min(of.leastChance, chance);
            of.greatestChance = Math.max(of.greatestChance, chance);
        }
    }

    private static void noteSite(Evidence of, int site, boolean exclusive, boolean alone) {
        if (of.latestSite == site) {
            of.hasExclusiveFaults |= exclusive;
        } else {
            of.latestSite = site;
            of.sites++;
        }
        if (alone && of.latestSiteAlone != site) {
            of.latestSiteAlone = site;
            of.sitesThatFlipItAlone++;
        }
    }
}
