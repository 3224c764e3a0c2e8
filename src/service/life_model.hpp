// A component over its service life, as a model for the estimators.
#pragma once

#include <memory>

#include "fracture/component.hpp"
#include "model/model.hpp"
#include "random/input_space.hpp"
#include "service/life.hpp"

namespace flawcast::service {

struct HistoryPrograms;
struct WindowPrograms;

/// Writes `curve/`, `modes/`, `validity/`, `plan/target` and the results of its events.
///
/// The plain model draws every detection and every renewed load. Its conditional form weights by 1 - POD,
/// integrates a renewed load out, and does the same with the toughness where cracks grow slowly.
class LifeModel : public model::Model {
public:
    /// How the conditional form integrates an input out of a slow life; null if it does not.
    virtual const WindowPrograms* failure_window() const = 0;
    virtual const HistoryPrograms& histories() const = 0;
};

struct LifeSettings {
    /// That of the run. The model's own searches and tables use it.
    numerics::Simd simd = numerics::Simd::portable;
    /// With this, `annual` is resolved to that multiple of the target cov where it is near the target of the
    /// plan.
    double plan_multiple = 0;
    /// Tabulating the paths of separable growth costs as much as integrating a few thousand cracks.
    bool tabulates_paths = true;
    /// False where the margins only guide a search, and may then be a little less accurate.
    bool margins_give_pf = false;
};

std::shared_ptr<const LifeModel> life_model(const fracture::Component& component, const Life& life,
                                            const random::InputSpace& space, const LifeSettings& settings);

}  // namespace flawcast::service
