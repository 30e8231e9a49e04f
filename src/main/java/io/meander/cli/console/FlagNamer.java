package io.meander.cli.console;

import io.meander.UserSetting;
import java.util.Locale;

/** Makes the lower layers' messages name a setting by its flag. It is registered in {@code META-INF/services}. */
public final class FlagNamer implements UserSetting.SettingNamer {
    @Override
    public String nameOf(UserSetting setting) {
        if (setting == UserSetting.API_TOKEN) { // a secret has no flag, which the list of processes would show
            return "MEANDER_" + setting.name();
        }
        return "--" + setting.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
