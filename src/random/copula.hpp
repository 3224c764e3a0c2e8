// Correlations, expressed as those of a Gaussian copula.
#pragma once

#include "random/distribution.hpp"

namespace flawcast::random {

enum class CorrelationKind { normal, pearson, spearman };

/// The correlation of the normal scores that gives `value` of this kind (Nataf's transformation for
/// Pearson's). Throws InputError, stating the attainable range, if the two distributions cannot have it.
double score_correlation(CorrelationKind kind, double value, const Distribution& a, const Distribution& b);

}  // namespace flawcast::random
