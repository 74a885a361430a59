package nishimori.decode.internal.outside;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import nishimori.decode.internal.outside.DecoderProtocol.ModelMessage;
import nishimori.decode.internal.outside.DecoderProtocol.Predictions;
import nishimori.fault.Syndrome;

/**
 * One process of a program for each thread that decodes. It goes with its thread from model to model, since starting
 * Python takes longer than many a point of a sweep.
 */
public final class ProcessPool {
    private final Supplier<DecoderProcess> starter;
    private final Map<Thread, DecoderProcess> processes = new HashMap<>();

    public ProcessPool(OutsideProgram program) {
        starter = program::start;
    }

    /** Has the calling thread's process prepare for a model, so that a refusal comes before any shot. */
    public void load(ModelMessage model) {
        own().load(model);
    }

    public Predictions predict(ModelMessage model, List<Syndrome> syndromes) {
        return own().predict(model, syndromes);
    }

    /** Ends all processes. Later shots start new ones. */
    public synchronized void close() {
        if (!processes.isEmpty()) {
            DecoderProcess.closeAll(List.copyOf(processes.values()));
            processes.clear();
        }
    }

    private synchronized DecoderProcess own() {
        processes.values().removeIf(DecoderProcess::isClosed);
        DecoderProcess process = processes.get(Thread.currentThread());
        if (process == null) {
            Optional<Thread> ended = processes.keySet().stream()
                    .filter(owner -> !owner.isAlive())
                    .findAny();
            process = ended.map(processes::remove).orElseGet(starter);
            processes.put(Thread.currentThread(), process);
        }
        return process;
    }
}
