package io.meander.stream.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.format.message.ResultMessage;
import io.meander.stream.kafka.RecordLocation;
import io.meander.stream.processor.PartitionHarness;
import java.util.List;
import org.junit.jupiter.api.Test;

public class CatalogueEntryTest {
    /** As the release that brought version 1 wrote it. Never change it. */
    public static final String VERSION_1 = """
            {'version':1,'summary':{'stream':'town','revision':7,'shape':'curve','points':512,'solveMillis':4.5,\
            'patrol':{'sorties':2,'unreachable':0.25,'warnings':[{'code':'low-battery','reason':'land'}]}},\
            'state':{'partition':3,'offset':40,'timestamp':1001},'trajectory':{'partition':3,'offset':20,'timestamp':1000},\
            'specSince':2,'handled':19}""";

    @Test
    void version1IsReadAndWrittenUnchanged() {
        StreamSummary.PatrolSummary patrol = new StreamSummary.PatrolSummary(
                2, 0.25f, List.of(new ResultMessage.WarningEntry("low-battery", "land")));
        StreamSummary summary = new StreamSummary("town", 7, "curve", 512, 4.5, patrol);
        CatalogueEntry entry =
                new CatalogueEntry(summary, new RecordLocation(3, 40, 1001), new RecordLocation(3, 20, 1000), 2, 19);

        assertThat(CatalogueEntry.fromBytes(PartitionHarness.json(VERSION_1))).contains(entry);
        assertThat(CatalogueEntry.fromBytes(
                        PartitionHarness.json(VERSION_1.replace("'handled'", "'later':1,'handled'"))))
                .contains(entry);
        assertThat(entry.toBytes()).isEqualTo(PartitionHarness.json(VERSION_1));
    }

    @Test
    void anythingElseIsNoEntry() {
        for (String record : List.of(
                "",
                "null",
                "[]",
                "{'version':1}",
                VERSION_1.substring(0, 99),
                VERSION_1.replace("'version':1", "'version':2"))) {
            assertThat(CatalogueEntry.fromBytes(PartitionHarness.json(record)))
                    .as(record)
                    .isEmpty();
        }
    }
}
