// Poisson requests that were fitted to a part's history, and how often each counts in a service group that weighs requests. It is a
// tuple, so that the simulator and the fit need share no type.
global using FittedStream = (string Sku, string? Site, double RequestsPerYear, double MeanSize, bool IsGeometric, double Occasions);
