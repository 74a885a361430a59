package nishimori.campaign.decoding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nishimori.campaign.Campaign;
import nishimori.campaign.RunFile;
import nishimori.campaign.RunOptions;
import nishimori.campaign.Shard;
import nishimori.campaign.Task;
import nishimori.input.CsvTable;
import nishimori.input.InputException;
import nishimori.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The three statistical checks allow four standard errors, a false alarm for 1 seed in 5,000. */
class HeadroomRunTest {
    private static final String TORUS = """
            model = "r8vm"
            sizes = [3]
            p = [0.06]
            [decoding]
            decoders = ["uf", "mwpm-correlated", "exact"]
            shots = 15000
            headroom = 450
            """;

    @TempDir
    Path folder;

    @Test
    void twoDecodersGiveOneLowerBoundWhichIsTheExactRate() throws IOException {
        Report report = campaign(TORUS).run(folder.resolve("whole"), threads(1)).orElseThrow();
        double exact = rows("whole", "rates").get(2).get("rate").number();
        List<CsvTable.Row> rows = rows("whole", "headroom");
        assertEquals(2, rows.size());
        for (CsvTable.Row row : rows) {
            assertEquals(450, row.get("failures").number());
            assertEquals(
                    exact,
                    row.get("lower_bound").number(),
                    4 * row.get("lower_bound_err").number());
        }
        assertTrue(report.summary().contains("unavoidable share"), report.summary());
        String table = Files.readString(folder.resolve("whole/headroom.csv"));
        assertTrue(table.startsWith(
                "model,decoder,size,rounds,p,failures,unavoidable,unavoidable_err,lower_bound,lower_bound_err"));

        campaign(TORUS).run(folder.resolve("shards"), threads(2).withShard(Shard.parse("2/2")));
        campaign(TORUS).run(folder.resolve("shards"), threads(3).withShard(Shard.parse("1/2")));
        assertEquals(table, Files.readString(folder.resolve("shards/headroom.csv")));
    }

    @Test
    void interruptionsChangeNothingAndMoreFailuresReuseTheStoredOnes() {
        String small = TORUS.replace("15000", "5000").replace("450", "100");
        InMemoryRun calm = new InMemoryRun();
        calm.run(small);
        InMemoryRun disturbed = new InMemoryRun().interrupting();
        disturbed.run(small);
        List<String> ids = calm.study().tasks(calm).stream()
                .map(Task::id)
                .filter(id -> id.contains("headroom"))
                .toList();
        assertEquals(2, ids.size());
        for (String id : ids) {
            assertArrayEquals(calm.find(id).orElseThrow(), disturbed.find(id).orElseThrow());
        }
        calm.takeLog();
        calm.run(small.replace("100", "150"));
        List<String> added = calm.takeLog();
        assertEquals(2, added.size());
        assertTrue(added.stream().allMatch(id -> id.endsWith("failures 100-150")), added.toString());
    }

    @Test
    void underPostSelectionItFindsTheFailuresAmongTheKeptShots() throws IOException {
        Path circuit = Files.writeString(folder.resolve("c.stim"), """
                R 0 1 2
                X_ERROR(0.2) 0 1 2
                M 0 1 2
                DETECTOR(0, 0, 0, 0) rec[-1] rec[-2]
                DETECTOR(1, 0, 0, 1) rec[-2] rec[-3]
                OBSERVABLE_INCLUDE(0) rec[-1]
                """);
        campaign("model = { name = 'm', files = '" + circuit + "', postselect = 'fourth-coordinate' }\n"
                        + "sizes = [3]\np = [0.2]\n[decoding]\nshots = 20000\nmax_errors = 500\nheadroom = 400")
                .run(folder.resolve("out"), threads(1));
        CsvTable.Row row = rows("out", "headroom").get(0);
        assertEquals(1, row.get("unavoidable").number(), 1e-12);
        assertEquals(
                0.04 / 0.68,
                row.get("lower_bound").number(),
                4 * row.get("lower_bound_err").number());
    }

    @Test
    void aSearchIsRefused() {
        String search = TORUS.replace("[3]", "[3, 4]").replace(", \"exact\"", "") + "precision = 0.01";
        String message = assertThrows(InputException.class, () -> campaign(search.replace("[0.06]", "[0.1, 0.2]")))
                .getMessage();
        assertTrue(message.contains("headroom = 450 cannot be combined with precision"), message);
    }

    private Campaign campaign(String text) {
        return Campaign.of(RunFile.parse(text, folder.resolve("run.toml")));
    }

    private static RunOptions threads(int count) {
        return RunOptions.defaults().withThreads(count);
    }

    private List<CsvTable.Row> rows(String run, String table) {
        return CsvTable.read(folder.resolve(run).resolve(table + ".csv"), "decoder")
                .rows();
    }
}
