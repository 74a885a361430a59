package nishimori.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;
import java.util.Random;

/**
 * An outside decoder for {@link #chain}, written from the manual's protocol alone. It takes a majority vote. Its
 * arguments are a way to behave, and a file to which it adds its process id.
 */
public final class ChainDecoderProgram {
    public static final double STATED_SECONDS_PER_SHOT = 1e-3;

    private static final Random COIN = new Random(1);

    private ChainDecoderProgram() {}

    /** A repetition code whose first bit is the observable. */
    public static String chain(int bits, double p) {
        StringBuilder dem = new StringBuilder("error(" + p + ") D0 L0\n");
        for (int bit = 1; bit < bits; bit++) {
            dem.append("error(" + p + ") D" + (bit - 1) + (bit < bits - 1 ? " D" + bit : "") + "\n");
        }
        return dem.toString();
    }

    /** The value of the key {@code command} that starts this program. */
    public static String command(String behaviour, Path processIds) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path classes = Path.of(URI.create(ChainDecoderProgram.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        return "['" + java + "', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', '" + classes + "', '"
                + ChainDecoderProgram.class.getName() + "', '" + behaviour + "', '" + processIds + "']";
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        String behaviour = args[0];
        Files.writeString(
                Path.of(args[1]),
                ProcessHandle.current().pid() + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
        if (!readLine().equals("nishimori-decoder 1")) {
            System.exit(9);
        }
        int detectors = 0;
        for (String line = readLine(); !line.isEmpty(); line = readLine()) {
            String[] words = line.split(" ", -1);
            if (words[0].equals("model")) {
                detectors = Integer.parseInt(words[1]);
                System.in.readNBytes(Integer.parseInt(words[3]));
                System.out.print("ready\n");
            } else {
                answer(behaviour, Integer.parseInt(words[1]), detectors);
            }
            System.out.flush();
        }
    }

    private static void answer(String behaviour, int shots, int detectors) throws IOException, InterruptedException {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        for (int shot = 0; shot < shots; shot++) {
            BitSet events = BitSet.valueOf(System.in.readNBytes((detectors + 7) / 8));
            boolean flip = behaviour.equals("guesses") ? COIN.nextBoolean() : vote(events, detectors);
            rows.write(flip ? (behaviour.equals("big-endian") ? 128 : 1) : 0);
            if (behaviour.equals("doubts")) {
                rows.write(events.cardinality());
            }
        }
        System.err.println("last words");
        switch (behaviour) {
            case "throws" -> throw new IllegalStateException("out of cheese");
            case "dies" -> Runtime.getRuntime().halt(3);
            case "dies-on-five" -> {
                if (detectors == 4) {
                    Runtime.getRuntime().halt(3);
                }
            }
            case "hangs" -> Thread.sleep(Long.MAX_VALUE);
            case "chatters" -> System.out.print("converged after 7 steps\n");
            case "pads" -> rows.write(0);
            case "floods" -> System.err.print("noise\n".repeat(30_000));
            default -> {}
        }
        System.out.print("predictions " + shots + " " + rows.size() + " " + shots * STATED_SECONDS_PER_SHOT + "\n");
        rows.writeTo(System.out);
    }

    /** Whether most bits differ from the first. */
    private static boolean vote(BitSet events, int detectors) {
        int differing = 0;
        boolean differs = false;
        for (int detector = 0; detector < detectors; detector++) {
            differs ^= events.get(detector);
            differing += differs ? 1 : 0;
        }
        return 2 * differing > detectors + 1;
    }

    private static String readLine() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = System.in.read(); next >= 0 && next != '\n'; next = System.in.read()) {
            line.write(next);
        }
        return line.toString(UTF_8);
    }
}
