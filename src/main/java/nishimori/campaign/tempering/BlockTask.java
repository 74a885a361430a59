package nishimori.campaign.tempering;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import nishimori.campaign.Context;
import nishimori.campaign.Results;
import nishimori.campaign.Task;
import nishimori.input.InputException;
import nishimori.tempering.Block;
import nishimori.tempering.BlockMoments;
import nishimori.tempering.Engine;
import nishimori.tempering.Simulation;

/** Simulates one block of a point. */
record BlockTask(PointPlan point, int index) implements Task {
    /** Of both the result and the checkpoint. */
    private static final int FORMAT = 1;

    private static final double SECONDS_PER_SLICED_FLIP = 2e-11;
    private static final double SECONDS_PER_PLAIN_FLIP = 1e-8;

    private interface PayloadWriter {
        void write(DataOutput out) throws IOException;
    }

    @Override
    public String id() {
        return point.id(index);
    }

    @Override
    public double cost() {
        Block block = point.block(index);
        double perFlip = block.engine() == Engine.PLAIN ? SECONDS_PER_PLAIN_FLIP : SECONDS_PER_SLICED_FLIP;
        return perFlip
                * block.flipsPerSweep()
                * Block.SAMPLES
                * block.schedule().totalSweeps();
    }

    @Override
    public long memory() {
        return point.block(index).memory();
    }

    @Override
    public long disk() {
        return point.block(index).resultBytes();
    }

    @Override
    public String kind() {
        return point.model().name() + " L=" + point.size() + " tempering";
    }

    @Override
    public byte[] run(Context context) {
        Block block = point.block(index);
        Simulation simulation = new Simulation(block);
        try {
            Optional<byte[]> checkpoint = context.checkpoint();
            if (checkpoint.isPresent()) {
                simulation.restore(open(checkpoint.get()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Supplier<byte[]> state = () -> pack(simulation::save);
        while (!simulation.isDone()) {
            simulation.step();
            context.progress(simulation.progress(), state);
        }
        return pack(simulation.finish()::write);
    }

    int samples() {
        return point.samplesIn(index);
    }

    Optional<BlockMoments> result(Results done) {
        return done.find(id()).map(bytes -> {
            try {
                return BlockMoments.read(open(bytes));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private DataInput open(byte[] bytes) throws IOException {
        DataInput in = new DataInputStream(new ByteArrayInputStream(bytes));
        int format = in.readInt();
        if (format != FORMAT) {
            throw InputException.at(
                    id(),
                    "this was stored in format " + format + ", and this version reads up to " + FORMAT
                            + ". Update nishimori.");
        }
        return in;
    }

    private static byte[] pack(PayloadWriter content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(FORMAT);
            content.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
