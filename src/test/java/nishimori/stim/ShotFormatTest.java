package nishimori.stim;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;
import nishimori.random.Seed;
import nishimori.testing.Allocations;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ShotFormatTest {
    private static final ShotLayout SMALL = new ShotLayout(10, 2, true);

    @Test
    void bytesAreThoseThatStimDocuments() throws IOException {
        List<List<Integer>> shot = List.of(List.of(1, 8, 11));
        assertEquals("010000001001\n", new String(write(ShotFormat.ZERO_ONE, SMALL, shot), UTF_8));
        assertEquals("shot D1 D8 L1\n", new String(write(ShotFormat.DETS, SMALL, shot), UTF_8));
        assertEquals("1,8,11\n", new String(write(ShotFormat.HITS, SMALL, shot), UTF_8));
        assertEquals("0209", hex(write(ShotFormat.B8, SMALL, shot)));
        assertEquals("01060200", hex(write(ShotFormat.R8, SMALL, shot)));
        assertEquals("ff00ff00", hex(write(ShotFormat.R8, new ShotLayout(511, 0, false), List.of(List.of(255)))));
        List<List<Integer>> group = new ArrayList<>(Collections.nCopies(64, List.of()));
        group.set(9, List.of(1));
        assertEquals(
                "0000000000000000" + "0002000000000000",
                hex(write(ShotFormat.PTB64, new ShotLayout(2, 0, false), group)));
    }

    @ParameterizedTest
    @EnumSource(ShotFormat.class)
    void shotsReadBackAtAwkwardWidths(ShotFormat format) throws IOException {
        UniformRandomProvider random = Seed.of(1).stream();
        for (int detectors : new int[] {0, 1, 5, 61, 62, 252, 253, 507, 9000}) {
            ShotLayout layout = new ShotLayout(detectors, 3, true);
            List<List<Integer>> shots = new ArrayList<>();
            for (int i = 0; i < 128; i++) {
                double density = Math.pow(0.2, i % 6);
                shots.add(IntStream.range(0, layout.bits())
                        .filter(bit -> random.nextDouble() < density)
                        .boxed()
                        .toList());
            }
            assertEquals(shots, read(format, layout, write(format, layout, shots)));
        }
    }

    @Test
    void textAsPeopleSaveItReadsLikeCleanText() throws IOException {
        List<List<Integer>> shots = List.of(List.of(1, 11), List.of());
        String digits = "# run 4\r\n010000000001 \r\n\r\n0,0,0,0,0,0,0,0,0,0,0,0";
        assertEquals(shots, read(ShotFormat.ZERO_ONE, SMALL, digits.getBytes(UTF_16)));
        assertEquals(shots, read(ShotFormat.HITS, SMALL, "\ufeff11; 1\r\r".getBytes(UTF_8)));
        ShotLayout unappended = new ShotLayout(10, 2, false);
        assertEquals(shots, read(ShotFormat.DETS, unappended, "SHOT l1\td1\n\n shot\n".getBytes(UTF_8)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01    | 0101        | in:1: this shot has 4 bits, but the model has 10 detectors and 2 observables
            01    | shot D1     | in:1: the format 01 holds only 0 and 1
            hits  | 3,12        | in:1: "12" is out of range
            hits  | 3,3         | occurs twice
            hits  | 00010       | Check the format
            dets  | shot D10    | "D10" is out of range
            dets  | shot M1     | not measurements
            b8    | a           | in: shot 1 is not 10 detectors and 2 observables in the format b8: the file ends
            b8    | aa          | a bit is set past its end
            r8    | a           | a run of zeros passes its end
            ptb64 | abc         | the file ends after 3 of the 96 bytes
            """)
    void dataThatDoesNotFitIsRefusedWithItsPlace(String format, String data, String message) {
        InputException refusal =
                assertThrows(InputException.class, () -> read(ShotFormat.named(format), SMALL, data.getBytes(UTF_8)));
        assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
    }

    @ParameterizedTest
    @EnumSource(ShotFormat.class)
    void samplingWritingAndReadingAllocateNothingPerShot(ShotFormat format) throws IOException {
        FaultModel model = DemFile.parse("m", "repeat 50 {\nerror(0.1) D0 D1 L0\nshift_detectors 1\n}");
        ShotLayout layout = ShotLayout.eventsAndFlips(model);
        Sampler sampler = Sampler.of(model);
        UniformRandomProvider random = Seed.of(2).stream();
        Shot shot = new Shot(model);
        int shots = 6400;
        byte[] file = write(format, layout, Collections.nCopies(2 * shots, List.of(3, 51)));
        ShotReader reader = format.reader("in", new ByteArrayInputStream(file), layout);
        ShotWriter writer = format.writer(OutputStream.nullOutputStream(), layout);
        long bytes = Allocations.whenWarm(() -> {
            for (int i = 0; i < shots; i++) {
                sampler.sample(random, shot);
                writer.write(shot.syndrome(), shot.flips());
                assertTrue(reader.read(shot.syndrome(), shot.flips()));
            }
        });
        assertTrue(bytes < shots, bytes + " bytes");
    }

    @Test
    void anUnfinishedGroupIsRefused() {
        assertThrows(InputException.class, () -> write(ShotFormat.PTB64, SMALL, List.of(List.of(1))));
    }

    static byte[] write(ShotFormat format, ShotLayout layout, List<List<Integer>> shots) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ShotWriter writer = format.writer(out, layout);
        for (List<Integer> shot : shots) {
            Syndrome events = new Syndrome(layout.detectors());
            BitSet flips = new BitSet();
            for (int bit : shot) {
                if (bit < layout.detectors()) {
                    events.add(bit);
                } else {
                    flips.set(bit - layout.detectors());
                }
            }
            writer.write(events, flips);
        }
        writer.finish();
        return out.toByteArray();
    }

    static List<List<Integer>> read(ShotFormat format, ShotLayout layout, byte[] data) throws IOException {
        ShotReader reader = format.reader("in", new ByteArrayInputStream(data), layout);
        Syndrome events = new Syndrome(layout.detectors());
        BitSet flips = new BitSet();
        List<List<Integer>> shots = new ArrayList<>();
        while (reader.read(events, flips)) {
            IntStream detectors = IntStream.range(0, events.count()).map(events::event);
            shots.add(IntStream.concat(detectors, flips.stream().map(o -> layout.detectors() + o))
                    .boxed()
                    .toList());
        }
        return shots;
    }

    private static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }
}
