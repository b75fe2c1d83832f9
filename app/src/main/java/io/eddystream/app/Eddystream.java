package io.eddystream.app;

import io.eddystream.app.batch.ProcessCommand;
import io.eddystream.app.calibrate.CalibrateCommand;
import io.eddystream.app.explain.ExplainCommand;
import io.eddystream.app.export.ExportCommand;
import io.eddystream.app.files.InitCommand;
import io.eddystream.app.files.InspectCommand;
import io.eddystream.app.requests.ForgetCommand;
import io.eddystream.app.requests.ReprocessCommand;
import io.eddystream.app.server.ServeCommand;
import io.eddystream.app.server.UpCommand;
import io.eddystream.app.simulation.DemoCommand;
import io.eddystream.app.simulation.SimulateCommand;
import io.eddystream.app.topics.DeadLettersCommand;
import io.eddystream.app.topics.SubscribeCommand;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.schemas.Version;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top-level command: the list of commands, and how their errors are shown to the user. */
@Command(
        name = "eddystream",
        description = "Quality-controlled turbulence dissipation rate from sonic anemometers and Doppler lidars.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        sortOptions = false,
        usageHelpWidth = 100,
        scope = ScopeType.INHERIT,
        versionProvider = Eddystream.VersionLine.class)
public final class Eddystream {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ProcessCommand.class,
            ExplainCommand.class,
            UpCommand.class,
            ServeCommand.class,
            InspectCommand.class,
            InitCommand.class,
            ExportCommand.class,
            SubscribeCommand.class,
            ForgetCommand.class,
            ReprocessCommand.class,
            CalibrateCommand.class,
            DeadLettersCommand.class,
            SimulateCommand.class,
            ClassLoadingCommand.class);

    private Eddystream() {}

    public static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    /**
     * The command line for these arguments. If they name a command, only that one is set up, because each takes time.
     */
    static CommandLine commandLineFor(String[] arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        return commandLine(named.isEmpty() ? COMMANDS : named);
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine root = new CommandLine(new Eddystream());
        commands.forEach(root::addSubcommand);
        return root.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((fault, arguments) -> misused(fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault, command.getErr()));
    }

    private static int misused(ParameterException fault) {
        CommandLine command = fault.getCommandLine();
        command.getErr().println("eddystream: " + fault.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(fault, command.getErr())) {
            command.usage(command.getErr());
        }
        return ExitStatus.USAGE;
    }

    private static int failed(Exception fault, PrintWriter err) {
        boolean configuration = fault instanceof ConfigurationException;
        err.println("eddystream: " + (configuration ? fault.getMessage() : explain(fault)));
        if (Logging.verbose()) {
            fault.printStackTrace(err);
        }
        err.flush();
        return configuration ? ExitStatus.USAGE : ExitStatus.FAILED;
    }

    /** The messages of a fault and its causes, each once. */
    public static String explain(Throwable fault) {
        List<String> messages = new ArrayList<>();
        for (Throwable cause = fault; cause != null && messages.size() < 5; cause = cause.getCause()) {
            // A file system's message is only the path; the type says what went wrong.
            String message = cause instanceof FileSystemException || cause.getMessage() == null
                    ? cause.toString()
                    : cause.getMessage();
            if (messages.stream().noneMatch(earlier -> earlier.contains(message))) {
                messages.add(message);
            }
        }
        return String.join(": ", messages);
    }

    static final class VersionLine implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"eddystream " + Version.current()};
        }
    }
}
