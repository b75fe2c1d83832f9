package io.eddystream.app.release;

import io.eddystream.app.Eddystream;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lists the commands, with their flags, their arguments and the choices that these offer. */
final class CommandListing {
    private CommandListing() {}

    static SortedSet<String> lines() {
        SortedSet<String> lines = new TreeSet<>();
        add("eddystream", Eddystream.commandLine().getCommandSpec(), lines);
        return lines;
    }

    private static void add(String call, CommandSpec command, SortedSet<String> lines) {
        if (command.usageMessage().hidden()) {
            return;
        }
        lines.add(call);
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                add(call + " " + name, option, lines);
            }
        }
        command.positionalParameters().forEach(place -> add(call + " argument " + place.index(), place, lines));
        command.subcommands().forEach((name, sub) -> add(call + " " + name, sub.getCommandSpec(), lines));
    }

    private static void add(String call, ArgSpec argument, SortedSet<String> lines) {
        lines.add(call + (argument.arity().max() > 0 ? " VALUE" : ""));
        if (!argument.required()) {
            lines.add(call + " can be left out");
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates()
                    .forEach(choice -> lines.add(call + " = " + choice.toLowerCase(Locale.ROOT)));
        }
    }
}
