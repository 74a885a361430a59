package nishimori.campaign.decoding.internal.shots;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import java.util.List;
import nishimori.input.InputException;
import nishimori.store.Packer;
import org.junit.jupiter.api.Test;

class ChunkResultTest {
    @Test
    void aChunkOfTheFirstFormatOpensWithNoDiscards() {
        Packer first = new Packer().putInt(1).putInt(1);
        first.putLong(10).putLong(1).putLong(25).putLong(0).putLong(999);
        first.putDouble(3.5).putText("").putLong(0).putLong(0);
        for (int sum = 0; sum < 8; sum++) {
            first.putDouble(0);
        }
        // The deflated byte 4 says that shot 2 failed.
        first.putLong(0).putBytes(HexFormat.of().parseHex("789c63010000050005")).putDoubles(new double[0]);

        ChunkResult chunk = ChunkResult.unpack(first.bytes());
        ShotTotals totals = chunk.totals();
        assertEquals(
                List.of(10L, 1L, 0L, 999L),
                List.of(totals.shots(), totals.errors(), totals.discards(), totals.nanos()));
        assertTrue(chunk.failed(2));
        assertFalse(chunk.failed(3));
    }

    @Test
    void aChunkOfALaterReleaseIsRefused() {
        assertThrows(
                InputException.class,
                () -> ChunkResult.unpack(new Packer().putInt(99).bytes()));
    }
}
