package nishimori.stim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.PackedSampler;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Symptom;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackedShotsTest {
    @ParameterizedTest
    @CsvSource({"0, 0", "0, 3", "5, 0", "63, 2", "64, 1", "64, 64", "70, 130", "4000, 1"})
    void packedShotsFillEveryFormatWithTheBytesOfListedOnes(int detectors, int observables) throws IOException {
        FaultModel model = randomModel(detectors, observables);
        for (ShotFormat format : ShotFormat.values()) {
            for (ShotLayout layout :
                    List.of(ShotLayout.events(model), ShotLayout.eventsAndFlips(model), ShotLayout.flips(model))) {
                ByteArrayOutputStream listed = new ByteArrayOutputStream();
                ByteArrayOutputStream packed = new ByteArrayOutputStream();
                ShotWriter ofListed = format.writer(listed, layout);
                ShotWriter ofPacked = format.writer(packed, layout);
                Sampler sampler = Sampler.of(model);
                Shot shot = new Shot(model);
                UniformRandomProvider random = Seed.of(5).stream();
                PackedSampler packedSampler = new PackedSampler(model, Seed.of(5).stream());
                for (int i = 0; i < 192; i++) {
                    sampler.sample(random, shot);
                    assertEquals(sumOfFaults(model, shot), observed(shot));
                    ofListed.write(shot.syndrome(), shot.flips());
                    ofPacked.write(packedSampler.next(), detectors - layout.detectors());
                }
                ofListed.finish();
                ofPacked.finish();
                assertArrayEquals(listed.toByteArray(), packed.toByteArray(), format + " " + layout);
            }
        }
    }

    private static Symptom sumOfFaults(FaultModel model, Shot shot) {
        return IntStream.range(0, shot.faultCount())
                .mapToObj(i -> model.fault(shot.fault(i)).symptom())
                .reduce(Symptom.NONE, Symptom::xor);
    }

    private static Symptom observed(Shot shot) {
        return new Symptom(
                IntStream.range(0, shot.syndrome().count())
                        .map(shot.syndrome()::event)
                        .toArray(),
                shot.flips().stream().toArray());
    }

    /** Rare and frequent sites of one or two faults, which flip from none to nine bits. */
    private static FaultModel randomModel(int detectors, int observables) {
        Random random = new Random(1);
        FaultModel.Builder model =
                FaultModel.builder("random").detector(detectors - 1).observable(observables - 1);
        for (int site = 0; site < 60; site++) {
            model.site(
                    0,
                    IntStream.rangeClosed(0, site % 2)
                            .mapToObj(i -> Fault.of(
                                    0.05 * random.nextInt(5),
                                    new Symptom(some(random, 7, detectors), some(random, 2, observables))))
                            .toList());
        }
        return model.build();
    }

    private static int[] some(Random random, int most, int bound) {
        return bound == 0
                ? new int[0]
                : random.ints(random.nextInt(most + 1), 0, bound).toArray();
    }
}
