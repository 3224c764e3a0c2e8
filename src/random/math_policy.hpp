#pragma once

#include <boost/math/policies/policy.hpp>

namespace flawcast::random {

/// Plain double arithmetic is several times faster than Boost's default and within 6e-16 of it. The ends of a
/// range give infinities, and NaN gives NaN, in place of exceptions.
using MathPolicy = boost::math::policies::policy<
    boost::math::policies::promote_double<false>,
    boost::math::policies::overflow_error<boost::math::policies::ignore_error>,
    boost::math::policies::domain_error<boost::math::policies::ignore_error>,
    boost::math::policies::evaluation_error<boost::math::policies::ignore_error>>;

}  // namespace flawcast::random
