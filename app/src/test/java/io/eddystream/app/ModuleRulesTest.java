package io.eddystream.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.RecordSerde;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModuleRulesTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.eddystream");

    @ParameterizedTest
    @CsvSource({
        "turbulence, turbulence",
        "simulator, simulator",
        "schemas, schemas",
        "broker, broker",
        "platform, platform schemas turbulence",
        "ingest, ingest platform schemas turbulence",
        "qc, qc platform schemas turbulence",
        "estimator, estimator platform schemas turbulence",
        "aggregate, aggregate platform schemas turbulence"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
        classes()
                .that()
                .resideInAPackage("io.eddystream." + module + "..")
                .should()
                .onlyDependOnClassesThat(DescribedPredicate.<JavaClass>describe(
                        "are foreign, or in " + allowed, used -> {
                            String[] names = used.getPackageName().split("\\.");
                            return !used.getPackageName().startsWith("io.eddystream.")
                                    || List.of(allowed.split(" ")).contains(names[2]);
                        }))
                .check(CODE);
    }

    @Test
    void theScienceKnowsNoFilesOrFrameworks() {
        noClasses()
                .that()
                .resideInAPackage("io.eddystream.turbulence..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.io..",
                        "java.nio.file..",
                        "java.net..",
                        "org.apache.kafka..",
                        "org.apache.avro..",
                        "io.quarkus..",
                        "org.slf4j..")
                .check(CODE);
    }

    @Test
    void theReadersAndTheNetworkFileKnowNoKafkaOrHttp() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.eddystream.ingest..",
                        "io.eddystream.platform.analysis..",
                        "io.eddystream.platform.network..",
                        "io.eddystream.platform.methods..")
                .and()
                .resideOutsideOfPackages("..ingest.batch..", "..ingest.live..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..",
                        "jakarta..",
                        "java.net.http..",
                        "io.eddystream.platform.kafka..",
                        "io.eddystream.platform.threads..",
                        "io.eddystream.ingest.batch..",
                        "io.eddystream.ingest.live..")
                .orShould()
                .dependOnClassesThat()
                // These two need Kafka's client, which is not on the readers' class path.
                .belongToAnyOf(Keys.class, RecordSerde.class)
                .check(CODE);
    }

    @Test
    void onlyTheBrokerModuleTouchesKafkasInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.eddystream.broker..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("kafka..", "org.apache.kafka.server..", "org.apache.kafka.metadata..")
                .check(CODE);
    }
}
