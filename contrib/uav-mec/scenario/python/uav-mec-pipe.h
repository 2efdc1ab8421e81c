// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PIPE_H
#define UAV_MEC_PIPE_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::uavmec
{

using Numbers = std::vector<double>;

/// A kind and some numbers. python/uavmec/_simulator/worker.py has the other end, with the same
/// kinds.
struct PipeMessage
{
    enum class Kind : uint32_t
    {
        // From the outside.
        CHECK,   ///< an episode that is only set up
        START,   ///< an episode: its RngRun, or nothing for the only one of this process
        ANSWER,  ///< a decision, the agents' actions, or what a model's method gave
        CALL,    ///< a part of schemes, at any wait; answered by RESULT
        ABANDON, ///< the episode, in place of an ANSWER
        SET_UP,  ///< as CHECK, but in this very process, whose parts then have its radio maps
        // To the outside.
        SIZES, ///< as each episode begins
        STATE,
        STEP,
        RESULT,
        ENDED,
        MODEL, ///< a call of a method of the user's model, at any time; answered by ANSWER
    };

    Kind kind;
    Numbers numbers{};
};

/// Thrown when the outside has gone, or has sent what makes no sense.
struct PipeClosed
{
};

/// The link to the program that started this one. Messages come by a socket, which that program can
/// shut down though its forks hold it too. They go by a pipe, which takes a tenth off a short step.
class Pipe
{
  public:
    Pipe(int in, int out);

    void Send(const PipeMessage& message) const;
    PipeMessage Receive() const;

    /// Does not wait.
    bool IsClosed() const;

  private:
    void Read(void* into, size_t size) const;

    int m_in;
    int m_out;
};

/// Takes numbers from the front of a message.
class NumberReader
{
  public:
    explicit NumberReader(const Numbers& numbers)
        : m_numbers(numbers)
    {
    }

    const double* Take(size_t count)
    {
        if (count > m_numbers.size() - m_next)
        {
            throw PipeClosed();
        }
        m_next += count;
        return m_numbers.data() + (m_next - count);
    }

    double Take()
    {
        return *Take(1);
    }

    template <typename... Field>
    void operator()(Field&... fields)
    {
        ((fields = static_cast<Field>(Take())), ...);
    }

  private:
    const Numbers& m_numbers;
    size_t m_next{0};
};

/// Appends numbers to a message.
struct NumberWriter
{
    Numbers numbers;

    template <typename... Field>
    void operator()(const Field&... fields)
    {
        (numbers.push_back(static_cast<double>(fields)), ...);
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PIPE_H
