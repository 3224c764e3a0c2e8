// From the courses of a front's points to one verdict, which every model then takes as it takes any other.
#pragma once

#include "fracture/failure/verdict.hpp"
#include "fracture/transient/course.hpp"

namespace flawcast::fracture {

/// Fills in K, the needed toughness, the toughness, the check of fracture and the diagram.
///
/// K and the needed toughness are the largest over all points and times. The worst moment is seldom theirs,
/// so the toughness is an equivalent one, which the needed toughness reaches just when the crack starts to
/// run at any moment. Its Scatter holds in the same sense. The diagram's point is that of the worst moment.
void judge_courses(const Component& component, const Crack& crack, const std::vector<PointCourse>& courses,
                   Verdict& verdict);

struct WorstMoment {
    /// As an index.
    Expr course;
    Expr time;
    /// The measure there.
    Expr severity;
};

/// Where and when a measure is first at its highest, among the points and the times that count.
WorstMoment worst_moment(const std::vector<PointCourse>& courses,
                         Series (PointCourse::*measure)() const = &PointCourse::usage);

}  // namespace flawcast::fracture
