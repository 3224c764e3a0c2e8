#pragma once

#include "service/life.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// Reads [[inspections]]. After a fault elsewhere the life's timeline may have no steps, and the component
/// may be null.
void read_inspections(const Table& root, const fracture::Component* component, service::Life& life);

/// Reads `name`, `pod`, `action` and `repair_size`. Without an action of its own, it takes `inherited`.
service::Technique read_technique(const Table& table, const fracture::Component* component,
                                  std::optional<service::Action> inherited = std::nullopt);

/// A time from 0 to the end of the life, on a step if it differs from one only by rounding.
std::optional<double> read_time_of_life(const Table& table, std::string_view key,
                                        const service::Timeline& timeline, Need need);

std::optional<service::Action> read_action(const Table& table, Need need);

}  // namespace flawcast::study
