// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ABORT_GUARD_H
#define UAV_MEC_ABORT_GUARD_H

#include <exception>
#include <string>
#include <vector>

namespace ns3::uavmec
{

/**
 * ns-3 ends the process when one of its models rejects its settings. While this lives, and the user
 * has set up such a model, that ends as bad input does: with those settings named and the status 2.
 */
class AbortGuard
{
  public:
    /// Each is a flag, or "Name=value". Those that name nothing of ns-3's own are passed over.
    explicit AbortGuard(const std::vector<std::string>& settings);
    AbortGuard(const AbortGuard&) = delete;
    AbortGuard& operator=(const AbortGuard&) = delete;
    ~AbortGuard();

  private:
    std::terminate_handler m_earlier;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_ABORT_GUARD_H
