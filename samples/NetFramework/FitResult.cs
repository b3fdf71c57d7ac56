using System;
using System.Runtime.Serialization;

namespace NetFramework
{
    /// <summary>The part of the JSON that this sample shows. docs/results.md has the other keys.</summary>
    [DataContract]
    internal sealed class FitResult
    {
        [DataMember(Name = "series", IsRequired = true)]
        public Series[] Series { get; set; } = Array.Empty<Series>();
    }

    [DataContract]
    internal sealed class Series
    {
        [DataMember(Name = "name")]
        public string Name { get; set; } = "";

        [DataMember(Name = "summary")]
        public string? Summary { get; set; }

        [DataMember(Name = "error")]
        public string? Error { get; set; }

        [DataMember(Name = "notes")]
        public string[] Notes { get; set; } = Array.Empty<string>();

        /// <summary>Null if no fit can be recommended.</summary>
        [DataMember(Name = "design")]
        public Design? Design { get; set; }
    }

    [DataContract]
    internal sealed class Design
    {
        [DataMember(Name = "quantiles")]
        public Quantile[] Quantiles { get; set; } = Array.Empty<Quantile>();

        [DataMember(Name = "warnings")]
        public string[] Warnings { get; set; } = Array.Empty<string>();
    }

    /// <summary>Null stands for unbounded or not computed, and must not be read as 0.</summary>
    [DataContract]
    internal sealed class Quantile
    {
        [DataMember(Name = "returnPeriod")]
        public double? ReturnPeriod { get; set; }

        [DataMember(Name = "value")]
        public double? Value { get; set; }

        [DataMember(Name = "lower")]
        public double? Lower { get; set; }

        [DataMember(Name = "upper")]
        public double? Upper { get; set; }
    }

    [DataContract]
    internal sealed class Problem
    {
        [DataMember(Name = "detail")]
        public string Detail { get; set; } = "";
    }
}
