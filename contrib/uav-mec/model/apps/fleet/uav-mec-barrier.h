// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_BARRIER_H
#define UAV_MEC_BARRIER_H

#include <cstdint>
#include <functional>
#include <map>
#include <utility>

namespace ns3::uavmec
{

/// Makes controllers that each decide for themselves do so at one moment, once the last is ready.
class Barrier
{
  public:
    void Join(uint32_t site)
    {
        m_members[site];
    }

    void Leave(uint32_t site)
    {
        m_members.erase(site);
        Release();
    }

    void Arrive(uint32_t site, std::function<void()> decide)
    {
        m_members[site] = std::move(decide);
        Release();
    }

  private:
    void Release()
    {
        for (const auto& [site, decide] : m_members)
        {
            if (!decide)
            {
                return;
            }
        }
        for (auto& [site, decide] : m_members)
        {
            std::exchange(decide, nullptr)();
        }
    }

    std::map<uint32_t, std::function<void()>> m_members; ///< empty for one that is not ready
};

} // namespace ns3::uavmec

#endif // UAV_MEC_BARRIER_H
