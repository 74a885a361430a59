package nishimori.campaign.zne;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import nishimori.campaign.Listener;
import nishimori.store.Names;
import nishimori.store.Packer;
import nishimori.store.RecordFile;
import nishimori.store.Unpacker;
import nishimori.zne.Cutoff;
import nishimori.zne.EnergySweep;
import nishimori.zne.GkpCode;
import nishimori.zne.LogicalChannel;

/** Computes each channel once. The slow ones are also kept in the folder, so that a repeated command resumes. */
final class ChannelCache implements EnergySweep.Channels {
    /** Up to here a channel takes little longer than syncing its file would. */
    private static final double QUICK_PHOTONS = 30;

    private final Path folder;
    private final Cutoff cutoff;
    private final Listener listener;
    private final Map<String, LogicalChannel> known = new ConcurrentHashMap<>();

    ChannelCache(Path folder, Cutoff cutoff, Listener listener) {
        this.folder = folder.resolve("channels");
        this.cutoff = cutoff;
        this.listener = listener;
    }

    @Override
    public LogicalChannel at(double photons, double depth) {
        // The id carries the version of the payload, and all that fixes it.
        String id = "channel v1 " + Double.toHexString(photons) + " " + Double.toHexString(depth) + " "
                + Double.toHexString(cutoff.accuracy()) + " " + cutoff.levels(photons);
        LogicalChannel channel = known.get(id);
        if (channel == null) {
            channel = photons <= QUICK_PHOTONS ? compute(photons, depth) : stored(id, photons, depth);
            known.put(id, channel);
        }
        return channel;
    }

    private LogicalChannel compute(double photons, double depth) {
        return GkpCode.withPhotons(photons).underLoss(depth, cutoff);
    }

    private LogicalChannel stored(String id, double photons, double depth) {
        Path file = folder.resolve(Names.digest(id) + ".rec");
        try {
            Optional<byte[]> payload = RecordFile.read(file, id);
            if (payload.isPresent()) {
                Unpacker in = new Unpacker(payload.get());
                double[][] chi = new double[4][];
                Arrays.setAll(chi, row -> in.getDoubles());
                return new LogicalChannel(chi, in.getDouble());
            }
        } catch (RecordFile.DamagedException e) {
            listener.note(e.getMessage() + ". Its channel is computed again.");
        }
        LogicalChannel channel = compute(photons, depth);
        Packer out = new Packer();
        Arrays.stream(channel.transferMatrix()).forEach(out::putDoubles);
        RecordFile.write(file, id, out.putDouble(channel.error()).bytes());
        return channel;
    }
}
