namespace Tailfit.Abstractions;

/// <summary>What a <see cref="Setting"/> takes.</summary>
public enum SettingKind
{
    /// <summary>Any text, or one of <see cref="Setting.Choices"/> if there are some.</summary>
    Text,

    /// <summary>A finite number within <see cref="Setting.Range"/>.</summary>
    Number,

    /// <summary>A whole number within <see cref="Setting.Range"/>.</summary>
    WholeNumber,

    /// <summary>Nothing: it is given or it is not.</summary>
    Switch,
}
