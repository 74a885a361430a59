package nishimori.optimal;

import java.util.List;
import java.util.stream.IntStream;

/** Where each cell of the model is found among the sectors' own cells, in flat arrays that nobody changes. */
final class Copies {
    /** By cell of the model, where its copies start. */
    final int[] first;

    /** By copy, its sector and its number there. */
    final int[] sector;

    final int[] cell;

    /** By sector, how many cells it has. */
    final int[] counts;

    Copies(List<Sector> sectors, int cells) {
        counts = sectors.stream().mapToInt(one -> one.cells.length).toArray();
        int[] originals =
                sectors.stream().flatMapToInt(one -> IntStream.of(one.cells)).toArray();
        first = Ranges.starts(IntStream.of(Ranges.counts(originals, cells)));
        sector = new int[originals.length];
        cell = new int[originals.length];
        int[] places = Ranges.places(originals, first);
        int[] starts = Ranges.starts(IntStream.of(counts));
        int[] owners = Ranges.owners(starts);
        for (int i = 0; i < originals.length; i++) {
            sector[places[i]] = owners[i];
            cell[places[i]] = i - starts[owners[i]];
        }
    }
}
